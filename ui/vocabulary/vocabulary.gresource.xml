<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/talkbench/Talkbench/vocabulary">
    <file>list.ui</file>
  </gresource>
</gresources>
