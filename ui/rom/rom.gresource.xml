<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/talkbench/Talkbench/rom">
    <file>finding-list.ui</file>
    <file>rom-page.ui</file>
    <file>spell-editor.ui</file>
  </gresource>
</gresources>
