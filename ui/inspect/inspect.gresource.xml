<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/talkbench/Talkbench/inspect">
    <file>cvsd-panel.ui</file>
    <file>frame-view.ui</file>
    <file>inspect-menus.ui</file>
    <file>inspect-page.ui</file>
  </gresource>
</gresources>
