<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/talkbench/Talkbench/hardware">
    <file>analyser.ui</file>
    <file>call-form.ui</file>
    <file>capture-view.ui</file>
    <file>card-view.ui</file>
    <file>hardware-page.ui</file>
    <file>line.ui</file>
    <file>register-view.ui</file>
    <file>spell-view.ui</file>
    <file>hardware.css</file>
  </gresource>
</gresources>
