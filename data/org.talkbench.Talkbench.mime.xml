<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-talkbench">
    <comment>Talkbench project</comment>
    <sub-class-of type="application/zip"/>
    <icon name="org.talkbench.Talkbench"/>
    <glob pattern="*.talkbench"/>
  </mime-type>
  <mime-type type="application/x-ti-speech-rom">
    <comment>TI speech ROM image</comment>
    <glob pattern="*.vsm"/>
  </mime-type>
  <mime-type type="audio/x-ti-lpc">
    <comment>TI LPC speech</comment>
    <glob pattern="*.lpc"/>
  </mime-type>
  <mime-type type="audio/x-ibm-cvsd">
    <comment>CVSD speech</comment>
    <glob pattern="*.cvsd"/>
  </mime-type>
</mime-info>
