<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.fieldfuse.workbench.feature" label="FieldFuse Workbench" version="0.1.0.qualifier" provider-name="FieldFuse">
  <description>The stand-alone product, with its launcher. It is not for an IDE.</description>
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
  <plugin id="org.fieldfuse.workbench" version="0.0.0"/>
  <!-- Needed at run time, but no manifest requires them. The rest is pulled in by p2. -->
  <plugin id="org.eclipse.equinox.launcher" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.simpleconfigurator" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.event" version="0.0.0"/>
  <plugin id="org.apache.felix.scr" version="0.0.0"/>
  <plugin id="org.eclipse.ui.themes" version="0.0.0"/>
  <plugin id="org.eclipse.swt.svg" version="0.0.0"/>
  <plugin id="org.eclipse.e4.ui.swt.gtk" version="0.0.0" ws="gtk"/>
  <plugin id="org.eclipse.e4.ui.swt.win32" version="0.0.0" ws="win32"/>
  <plugin id="org.eclipse.swt.gtk.linux.x86_64" version="0.0.0" os="linux" ws="gtk" arch="x86_64"/>
  <plugin id="org.eclipse.swt.gtk.linux.aarch64" version="0.0.0" os="linux" ws="gtk" arch="aarch64"/>
  <plugin id="org.eclipse.swt.win32.win32.x86_64" version="0.0.0" os="win32" ws="win32" arch="x86_64"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.x86_64" version="0.0.0" os="macosx" ws="cocoa" arch="x86_64"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.aarch64" version="0.0.0" os="macosx" ws="cocoa" arch="aarch64"/>
</feature>
