<?xml version="1.0" encoding="UTF-8"?>
<!-- The OpenSearch plugin. The node has Lucene, so it needs only the library and its own jar. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>plugin</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>plugin-descriptor.properties</source>
      <filtered>true</filtered>
      <fileMode>0644</fileMode>
    </file>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
      <fileMode>0644</fileMode>
    </file>
    <file>
      <source>${project.build.directory}/${project.build.finalName}-plugin.jar</source>
      <fileMode>0644</fileMode>
    </file>
  </files>
</assembly>
