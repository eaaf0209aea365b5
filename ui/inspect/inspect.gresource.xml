<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/talkbench/Talkbench/inspect">
    <file>inspect-page.ui</file>
  </gresource>
</gresources>
