<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/talkbench/Talkbench/sentence">
    <file>completion.ui</file>
    <file>sentence-bar.ui</file>
  </gresource>
</gresources>
