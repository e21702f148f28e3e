<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.emf.ecore.generated_package">
    <package uri="urn:fieldfuse:study" class="org.fieldfuse.model.StudyPackage" genModel="model/study.genmodel"/>
  </extension>
</plugin>
