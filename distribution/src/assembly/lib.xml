<?xml version="1.0" encoding="UTF-8"?>
<!--
  Fills target/lib with a folder for each module: the jars that Maven would give an application that names it, less the
  core's. The assembly plugin cannot do that, as it resolves all modules together.
-->
<project default="lib">
  <macrodef name="module">
    <attribute name="name"/>
    <attribute name="folder" default="integrations/@{name}"/>
    <sequential>
      <loadfile property="@{name}.jars" srcFile="../@{folder}/target/runtime.classpath" encoding="UTF-8"/>
      <copy todir="target/lib/millrace-@{name}" flatten="true">
        <path path="${@{name}.jars}"/>
        <file file="../@{folder}/target/millrace-@{name}-${project.version}.jar"/>
      </copy>
    </sequential>
  </macrodef>

  <target name="lib">
    <delete dir="target/lib"/>
    <module name="core" folder="core"/>
    <module name="cli" folder="cli"/>
    <module name="files"/>
    <module name="columnar"/>
    <module name="kafka"/>
    <module name="cassandra"/>
    <module name="jdbc"/>
    <module name="micrometer"/>
    <module name="dashboard"/>
    <module name="flink"/>
    <move todir="target/lib/millrace-core">
      <fileset dir="target/lib/millrace-cli" includes="slf4j-simple-*.jar"/>
    </move>
    <delete>
      <fileset dir="target/lib" includes="*/*.jar" excludes="millrace-core/">
        <present targetdir="target/lib/millrace-core">
          <mapper type="flatten"/>
        </present>
      </fileset>
    </delete>
  </target>
</project>
