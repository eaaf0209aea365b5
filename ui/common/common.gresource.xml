<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/talkbench/Talkbench/common">
    <file>icons/scalable/actions/talkbench-hardware-symbolic.svg</file>
    <file>icons/scalable/actions/talkbench-inspect-symbolic.svg</file>
    <file>icons/scalable/actions/talkbench-rom-symbolic.svg</file>
    <file alias="icons/scalable/apps/org.talkbench.Talkbench.svg">../../data/org.talkbench.Talkbench.svg</file>
    <file>opaque.css</file>
    <file>style.css</file>
  </gresource>
</gresources>
