<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <!-- Other programs write RON too, so the type is not named after ours, and text editors go on offering to open it. -->
  <mime-type type="text/x-ron">
    <comment>RON document</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.ron"/>
  </mime-type>
  <mime-type type="application/x-jflap">
    <comment>JFLAP file</comment>
    <sub-class-of type="application/xml"/>
    <icon name="statecraft"/>
    <glob pattern="*.jff"/>
  </mime-type>
</mime-info>
