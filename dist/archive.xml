<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats><format>tar.gz</format></formats>
  <componentDescriptors><componentDescriptor>common.xml</componentDescriptor></componentDescriptors>
  <fileSets>
    <fileSet><directory>../cli/target/lib</directory><outputDirectory>cli/lib</outputDirectory></fileSet>
    <fileSet><directory>../coordinator-service/target/quarkus-app</directory><outputDirectory>coordinator</outputDirectory></fileSet>
    <fileSet><directory>../worker-service/target/quarkus-app</directory><outputDirectory>worker</outputDirectory></fileSet>
  </fileSets>
</assembly>
