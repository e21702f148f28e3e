<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.fieldfuse.feature" label="FieldFuse" version="0.1.0.qualifier" provider-name="FieldFuse">
  <description>Maps a field and its uncertainty from the readings of many mobile sensors, in an Eclipse IDE.</description>
  <plugin id="org.fieldfuse.covariance" version="0.0.0"/>
  <plugin id="org.fieldfuse.solver" version="0.0.0"/>
  <plugin id="org.fieldfuse.openblas" version="0.0.0"/>
  <plugin id="org.fieldfuse.openblas.linux.x86_64" version="0.0.0" os="linux" arch="x86_64"/>
  <plugin id="org.fieldfuse.openblas.linux.aarch64" version="0.0.0" os="linux" arch="aarch64"/>
  <plugin id="org.fieldfuse.openblas.win32.x86_64" version="0.0.0" os="win32" arch="x86_64"/>
  <plugin id="org.fieldfuse.openblas.macosx.x86_64" version="0.0.0" os="macosx" arch="x86_64"/>
  <plugin id="org.fieldfuse.openblas.macosx.aarch64" version="0.0.0" os="macosx" arch="aarch64"/>
  <plugin id="org.fieldfuse.common" version="0.0.0"/>
  <plugin id="org.fieldfuse.model" version="0.0.0"/>
  <plugin id="org.fieldfuse.model.edit" version="0.0.0"/>
  <plugin id="org.fieldfuse.io" version="0.0.0"/>
  <plugin id="org.fieldfuse.study" version="0.0.0"/>
  <plugin id="org.fieldfuse.mqtt" version="0.0.0"/>
  <plugin id="org.fieldfuse.charts" version="0.0.0"/>
  <plugin id="org.fieldfuse.cli" version="0.0.0"/>
  <plugin id="org.fieldfuse.ui" version="0.0.0"/>
  <plugin id="org.fieldfuse.views" version="0.0.0"/>
  <plugin id="org.fieldfuse.editor" version="0.0.0"/>
  <plugin id="org.fieldfuse.ide" version="0.0.0"/>
</feature>
