<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats><format>zip</format></formats>
  <componentDescriptors><componentDescriptor>../common.xml</componentDescriptor></componentDescriptors>
  <dependencySets>
    <dependencySet>
      <outputDirectory>cli/lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes><exclude>retune:cli</exclude></excludes>
    </dependencySet>
  </dependencySets>
</assembly>
