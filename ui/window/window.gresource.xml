<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/talkbench/Talkbench/window">
    <file>shortcuts.ui</file>
    <file>task-bar.ui</file>
    <file>window.ui</file>
  </gresource>
</gresources>
