<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/talkbench/Talkbench/record">
    <file>record-page.ui</file>
  </gresource>
</gresources>
