<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.infixsearch</groupId>
  <artifactId>infix</artifactId>
  <version>${revision}</version>

  <name>Infix</name>
  <description>Substring search on suffix trees, for Lucene and OpenSearch</description>

  <properties>
    <infix.version>0.4.0</infix.version>
    <!-- A build for another Lucene or OpenSearch says so in its version; see the profiles. -->
    <revision>${infix.version}</revision>

    <maven.compiler.release>21</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>

    <!-- The plugin runs on the node's Lucene, so these two move together. -->
    <lucene.version>10.5.1</lucene.version>
    <opensearch.version>3.9.0</opensearch.version>
    <jackson.version>2.22.2</jackson.version>
    <junit.version>6.1.3</junit.version>

    <!-- bin/infix and bin/lint build in folders of their own, so as not to disturb a test run. -->
    <infix.buildDirectory>${project.basedir}/target</infix.buildDirectory>

    <!-- What a build for another version leaves out. -->
    <infix.withoutCli>none</infix.withoutCli>
    <infix.withoutPlugin>none</infix.withoutPlugin>
    <infix.withoutPluginServices>none</infix.withoutPluginServices>
    <infix.skipCli>false</infix.skipCli>
    <infix.skipPlugin>false</infix.skipPlugin>
    <infix.releases>${project.build.directory}/releases</infix.releases>

    <!-- Set to a jar of another build, to test that one on this build's Lucene. -->
    <infix.testedClasses>${project.build.outputDirectory}</infix.testedClasses>

    <!-- The tests' JVM. Lucene finds OpenSearch's codecs on the class path, and those want a logger. -->
    <argLine>
      -Xmx1g -XX:+UseParallelGC --enable-native-access=ALL-UNNAMED
      -Dlog4j.provider=org.apache.logging.log4j.simple.internal.SimpleProvider
    </argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-core</artifactId>
      <version>${lucene.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-analysis-common</artifactId>
      <version>${lucene.version}</version>
    </dependency>

    <!-- Optional: a user of the library adds it only for SubstringQueryParser. -->
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-queryparser</artifactId>
      <version>${lucene.version}</version>
      <optional>true</optional>
    </dependency>

    <!-- The command line's own: a user of the library does not inherit them. -->
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>${jackson.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <version>1.28.0</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.ibm.icu</groupId>
      <artifactId>icu4j</artifactId>
      <version>79.1</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.tukaani</groupId>
      <artifactId>xz</artifactId>
      <version>1.12</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.github.luben</groupId>
      <artifactId>zstd-jni</artifactId>
      <version>1.5.7-9</version>
      <optional>true</optional>
    </dependency>

    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <scope>provided</scope>
    </dependency>

    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>${junit.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- Lucene's test framework is built on JUnit 4. -->
    <dependency>
      <groupId>org.junit.vintage</groupId>
      <artifactId>junit-vintage-engine</artifactId>
      <version>${junit.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>junit</groupId>
      <artifactId>junit</artifactId>
      <version>4.13.2</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>org.hamcrest</groupId>
          <artifactId>hamcrest-core</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.carrotsearch.randomizedtesting</groupId>
      <artifactId>randomizedtesting-runner</artifactId>
      <version>2.8.4</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-test-framework</artifactId>
      <version>${lucene.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-analysis-icu</artifactId>
      <version>${lucene.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>${jackson.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <directory>${infix.buildDirectory}</directory>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <excludes><exclude>${infix.withoutPluginServices}</exclude></excludes>
      </resource>
    </resources>

    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>

        <!-- Run through bin/format and bin/lint: the formatter needs Maven itself on Java 21. -->
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
          <configuration>
            <java>
              <includes>
                <include>src/**/*.java</include>
                <include>examples/**/*.java</include>
              </includes>
              <googleJavaFormat>
                <version>1.36.1</version>
                <reorderImports>true</reorderImports>
              </googleJavaFormat>
            </java>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-checkstyle-plugin</artifactId>
          <version>3.6.0</version>
          <configuration>
            <configLocation>.ci/checkstyle.xml</configLocation>
            <sourceDirectories>
              <sourceDirectory>src</sourceDirectory>
              <sourceDirectory>examples</sourceDirectory>
            </sourceDirectories>
            <includeResources>false</includeResources>
            <includeTestResources>false</includeTestResources>
          </configuration>
          <dependencies>
            <dependency>
              <groupId>com.puppycrawl.tools</groupId>
              <artifactId>checkstyle</artifactId>
              <version>12.3.1</version>
            </dependency>
          </dependencies>
        </plugin>
      </plugins>
    </pluginManagement>

    <plugins>
      <!-- Named here so that the older-jdk profile's check runs ahead of the next plugin. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
      </plugin>

      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <version>3.6.0</version>
        <executions>
          <execution>
            <goals><goal>enforce</goal></goals>
            <configuration>
              <rules>
                <requireProperty>
                  <property>opensearch.version</property>
                  <regex>(2\.19|3\.\d+)\.\d.*</regex>
                  <regexMessage>Infix supports OpenSearch 2.19.x and 3.x, named in full, as in 3.5.0</regexMessage>
                </requireProperty>
                <requireProperty>
                  <property>lucene.version</property>
                  <regex>(9\.12|10\.[1-9]\d*)\.\d.*</regex>
                  <regexMessage>Infix supports Lucene 9.12.x, and 10.x from 10.1.0 on. For an OpenSearch whose Lucene is not on record, add -Dlucene.version with what GET / shows</regexMessage>
                </requireProperty>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-toolchains-plugin</artifactId>
        <version>3.3.0</version>
        <executions>
          <execution>
            <goals><goal>select-jdk-toolchain</goal></goals>
            <configuration>
              <version>[21,)</version>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <!-- Of each pair of folders in src/versions, takes the first if the version starts as the regex does. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <id>choose-folders</id>
            <goals><goal>regex-properties</goal></goals>
            <configuration>
              <regexPropertySettings>
                <regexPropertySetting>
                  <name>folder.lucene</name>
                  <value>${lucene.version} lucene-9 lucene-10</value>
                  <regex>(?:9)\.\S+ (\S+) \S+$|\S+ \S+ (\S+)$</regex>
                  <replacement>$1$2</replacement>
                </regexPropertySetting>
                <regexPropertySetting>
                  <name>folder.luceneMinor</name>
                  <value>${lucene.version} lucene-before-10.5 lucene-since-10.5</value>
                  <regex>(?:9|10\.[0-4])\.\S+ (\S+) \S+$|\S+ \S+ (\S+)$</regex>
                  <replacement>$1$2</replacement>
                </regexPropertySetting>
                <regexPropertySetting>
                  <name>folder.opensearch</name>
                  <value>${opensearch.version} opensearch-2 opensearch-3</value>
                  <regex>(?:2)\.\S+ (\S+) \S+$|\S+ \S+ (\S+)$</regex>
                  <replacement>$1$2</replacement>
                </regexPropertySetting>
                <regexPropertySetting>
                  <name>folder.mapper</name>
                  <value>${opensearch.version} opensearch-before-3.1 opensearch-since-3.1</value>
                  <regex>(?:2|3\.0)\.\S+ (\S+) \S+$|\S+ \S+ (\S+)$</regex>
                  <replacement>$1$2</replacement>
                </regexPropertySetting>
                <regexPropertySetting>
                  <name>folder.engine</name>
                  <value>${opensearch.version} opensearch-before-3.3 opensearch-since-3.3</value>
                  <regex>(?:2|3\.[0-2])\.\S+ (\S+) \S+$|\S+ \S+ (\S+)$</regex>
                  <replacement>$1$2</replacement>
                </regexPropertySetting>
                <regexPropertySetting>
                  <name>opensearch.minor</name>
                  <value>${opensearch.version}</value>
                  <regex>^(\d+\.\d+).*</regex>
                  <replacement>$1</replacement>
                </regexPropertySetting>
              </regexPropertySettings>
            </configuration>
          </execution>
          <execution>
            <id>add-folders</id>
            <goals><goal>add-source</goal></goals>
            <configuration>
              <sources>
                <source>src/versions/${folder.lucene}</source>
                <source>src/versions/${folder.luceneMinor}</source>
                <source>src/versions/${folder.opensearch}</source>
                <source>src/versions/${folder.mapper}</source>
                <source>src/versions/${folder.engine}</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <!-- Installs a POM that has the versions of this build, and none of the profiles. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <version>1.8.0</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals><goal>flatten</goal></goals>
            <configuration>
              <flattenMode>ossrh</flattenMode>
              <outputDirectory>${project.build.directory}</outputDirectory>
              <pomElements>
                <profiles>remove</profiles>
              </pomElements>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <excludes>
            <exclude>${infix.withoutCli}</exclude>
            <exclude>${infix.withoutPlugin}</exclude>
          </excludes>
          <testExcludes>
            <exclude>${infix.withoutCli}</exclude>
            <exclude>${infix.withoutPlugin}</exclude>
          </testExcludes>
        </configuration>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <!-- The tests run the examples. -->
              <compileSourceRoots>
                <root>${project.build.testSourceDirectory}</root>
                <root>${project.basedir}/examples</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.6</version>
        <configuration>
          <classesDirectory>${infix.testedClasses}</classesDirectory>
          <useModulePath>false</useModulePath>
          <systemPropertyVariables>
            <tempDir>${project.build.directory}/test-tmp</tempDir>
          </systemPropertyVariables>
        </configuration>
      </plugin>

      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
        <configuration>
          <archive>
            <manifest>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
          </archive>
          <forceCreation>true</forceCreation>
        </configuration>
        <!-- The library's jar, and one for each front end, which goes only into its archive. -->
        <executions>
          <execution>
            <id>default-jar</id>
            <configuration><excludes>**/cli/**,**/opensearch/**,**/*.Codec</excludes></configuration>
          </execution>
          <execution>
            <id>cli</id>
            <goals><goal>jar</goal></goals>
            <configuration><classifier>cli</classifier><includes>**/cli/**</includes><attach>false</attach></configuration>
          </execution>
          <execution>
            <id>plugin</id>
            <goals><goal>jar</goal></goals>
            <configuration><classifier>plugin</classifier><includes>**/opensearch/**,**/*.Codec</includes><attach>false</attach></configuration>
          </execution>
        </executions>
      </plugin>

      <!-- The front ends are compiled with the library, so its descriptor is added afterwards. -->
      <plugin>
        <groupId>org.moditect</groupId>
        <artifactId>moditect-maven-plugin</artifactId>
        <version>1.3.0.Final</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>add-module-info</goal></goals>
            <configuration>
              <module><moduleInfoFile>${project.basedir}/src/module/module-info.java</moduleInfoFile></module>
              <overwriteExistingFiles>true</overwriteExistingFiles>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <!-- Packs the jar again: ModiTect leaves it readable by its owner alone, and its dates depend on the time zone. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <property name="jar" value="${project.build.directory}/${project.build.finalName}.jar"/>
                <move file="${jar}" tofile="${jar}.tmp"/>
                <zip destfile="${jar}" modificationtime="01/01/2026 12:00 PM" encoding="UTF-8">
                  <zipfileset src="${jar}.tmp" includes="META-INF/MANIFEST.MF"/>
                  <zipfileset src="${jar}.tmp" excludes="META-INF/MANIFEST.MF"/>
                </zip>
                <delete file="${jar}.tmp"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-source-plugin</artifactId>
        <version>3.4.0</version>
        <configuration><excludes>**/cli/**,**/opensearch/**,**/*.Codec</excludes></configuration>
        <executions>
          <execution>
            <goals><goal>jar-no-fork</goal></goals>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.12.0</version>
        <configuration>
          <!-- The API is the root package; the packages below it are internal. -->
          <excludePackageNames>org.infixsearch.*</excludePackageNames>
          <legacyMode>true</legacyMode>
          <doclint>none</doclint>
          <quiet>true</quiet>
          <notimestamp>true</notimestamp>
          <tags>
            <tag>
              <name>lucene.internal</name>
              <placement>a</placement>
              <head>Internal. Public only for technical reasons; it may change in any release.</head>
            </tag>
          </tags>
        </configuration>
        <executions>
          <execution>
            <goals><goal>jar</goal></goals>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.8.0</version>
        <executions>
          <execution>
            <id>opensearch-plugin</id>
            <phase>package</phase>
            <goals><goal>single</goal></goals>
            <configuration>
              <descriptors><descriptor>src/assembly/plugin.xml</descriptor></descriptors>
              <skipAssembly>${infix.skipPlugin}</skipAssembly>
              <outputDirectory>${infix.releases}</outputDirectory>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
            </configuration>
          </execution>
          <execution>
            <id>command-line</id>
            <phase>package</phase>
            <goals><goal>single</goal></goals>
            <configuration>
              <descriptors><descriptor>src/assembly/cli.xml</descriptor></descriptors>
              <skipAssembly>${infix.skipCli}</skipAssembly>
              <attach>false</attach>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.5.6</version>
        <configuration><classesDirectory>${project.build.outputDirectory}</classesDirectory></configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>default-lucene</id>
      <activation><property><name>!lucene.version</name></property></activation>
      <dependencies>
        <dependency>
          <groupId>org.opensearch</groupId>
          <artifactId>opensearch</artifactId>
          <version>${opensearch.version}</version>
          <scope>provided</scope>
        </dependency>
      </dependencies>
    </profile>

    <!-- -Dlucene.version=V builds the library alone, for that Lucene. -->
    <profile>
      <id>library</id>
      <activation><property><name>lucene.version</name></property></activation>
      <properties>
        <revision>${infix.version}-lucene-${lucene.version}</revision>
        <infix.buildDirectory>${project.basedir}/target/lucene-${lucene.version}</infix.buildDirectory>
        <infix.withoutCli>**/cli/**</infix.withoutCli>
        <infix.skipCli>true</infix.skipCli>
        <infix.withoutPlugin>**/opensearch/**</infix.withoutPlugin>
        <infix.withoutPluginServices>**/*.Codec</infix.withoutPluginServices>
        <infix.skipPlugin>true</infix.skipPlugin>
      </properties>
      <!-- For the tests, which in other builds get these through OpenSearch. -->
      <dependencies>
        <dependency>
          <groupId>org.apache.lucene</groupId>
          <artifactId>lucene-highlighter</artifactId>
          <version>${lucene.version}</version>
          <scope>provided</scope>
        </dependency>
        <dependency>
          <groupId>org.apache.lucene</groupId>
          <artifactId>lucene-memory</artifactId>
          <version>${lucene.version}</version>
          <scope>provided</scope>
        </dependency>
        <dependency>
          <groupId>org.apache.lucene</groupId>
          <artifactId>lucene-backward-codecs</artifactId>
          <version>${lucene.version}</version>
          <scope>provided</scope>
        </dependency>
      </dependencies>
    </profile>

    <!-- -Dopensearch.version=V builds the plugin for that OpenSearch. -->
    <profile>
      <id>plugin</id>
      <activation><property><name>opensearch.version</name></property></activation>
      <properties>
        <!-- Unless a profile below knows better: a version that resolves, for the enforcer to refuse. -->
        <lucene.version>[10.5.1]</lucene.version>
        <revision>${infix.version}-opensearch-${opensearch.version}</revision>
        <infix.buildDirectory>${project.basedir}/target/opensearch-${opensearch.version}</infix.buildDirectory>
        <infix.releases>${project.basedir}/target/releases</infix.releases>
        <infix.withoutCli>**/cli/**</infix.withoutCli>
        <infix.skipCli>true</infix.skipCli>
        <infix.withoutPlugin>none</infix.withoutPlugin>
        <infix.withoutPluginServices>none</infix.withoutPluginServices>
        <infix.skipPlugin>false</infix.skipPlugin>
        <maven.javadoc.skip>true</maven.javadoc.skip>
        <maven.source.skip>true</maven.source.skip>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.opensearch</groupId>
          <artifactId>opensearch</artifactId>
          <version>${opensearch.version}</version>
          <scope>provided</scope>
        </dependency>
      </dependencies>
    </profile>

    <!-- The Lucene of each OpenSearch. -->
    <profile><id>2.19.0</id><properties><lucene.version>9.12.1</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>2.19.0</value></property></activation></profile>
    <profile><id>2.19.1</id><properties><lucene.version>9.12.1</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>2.19.1</value></property></activation></profile>
    <profile><id>2.19.2</id><properties><lucene.version>9.12.1</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>2.19.2</value></property></activation></profile>
    <profile><id>2.19.3</id><properties><lucene.version>9.12.2</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>2.19.3</value></property></activation></profile>
    <profile><id>2.19.4</id><properties><lucene.version>9.12.3</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>2.19.4</value></property></activation></profile>
    <profile><id>2.19.5</id><properties><lucene.version>9.12.3</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>2.19.5</value></property></activation></profile>
    <profile><id>2.19.6</id><properties><lucene.version>9.12.3</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>2.19.6</value></property></activation></profile>
    <profile><id>2.19.7</id><properties><lucene.version>9.12.3</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>2.19.7</value></property></activation></profile>
    <profile><id>3.0.0</id><properties><lucene.version>10.1.0</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>3.0.0</value></property></activation></profile>
    <profile><id>3.1.0</id><properties><lucene.version>10.2.1</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>3.1.0</value></property></activation></profile>
    <profile><id>3.2.0</id><properties><lucene.version>10.2.2</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>3.2.0</value></property></activation></profile>
    <profile><id>3.3.0</id><properties><lucene.version>10.3.1</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>3.3.0</value></property></activation></profile>
    <profile><id>3.3.1</id><properties><lucene.version>10.3.1</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>3.3.1</value></property></activation></profile>
    <profile><id>3.3.2</id><properties><lucene.version>10.3.1</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>3.3.2</value></property></activation></profile>
    <profile><id>3.4.0</id><properties><lucene.version>10.3.2</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>3.4.0</value></property></activation></profile>
    <profile><id>3.5.0</id><properties><lucene.version>10.3.2</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>3.5.0</value></property></activation></profile>
    <profile><id>3.6.0</id><properties><lucene.version>10.4.0</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>3.6.0</value></property></activation></profile>
    <profile><id>3.7.0</id><properties><lucene.version>10.4.0</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>3.7.0</value></property></activation></profile>
    <profile><id>3.8.0</id><properties><lucene.version>10.5.0</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>3.8.0</value></property></activation></profile>
    <profile><id>3.9.0</id><properties><lucene.version>10.5.1</lucene.version></properties>
      <activation><property><name>opensearch.version</name><value>3.9.0</value></property></activation></profile>

    <!-- Says plainly that there is no JDK to select, before the toolchains plugin says it obscurely. -->
    <profile>
      <id>older-jdk</id>
      <activation>
        <jdk>(,21)</jdk>
        <os>
          <family>unix</family>
        </os>
        <file>
          <missing>${user.home}/.m2/toolchains.xml</missing>
        </file>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>require-jdk-21</id>
                <phase>validate</phase>
                <goals><goal>exec</goal></goals>
                <configuration>
                  <executable>sh</executable>
                  <commandlineArgs>bin/find-jdk.sh</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- Error Prone and NullAway, with every warning an error. Run through bin/lint, which gives the options. -->
    <profile>
      <id>error-prone</id>
      <properties>
        <maven.compiler.failOnWarning>true</maven.compiler.failOnWarning>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <fork>true</fork>
              <compilerArgs>
                <arg>-J-XX:TieredStopAtLevel=1</arg>
                <arg>-J-XX:VMOptionsFile=${project.basedir}/.ci/error-prone.vmoptions</arg>
              </compilerArgs>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.53.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- Compiles the benchmarks into target/bench, apart from the product. Run through bin/benchmark. -->
    <profile>
      <id>bench</id>
      <dependencies>
        <dependency>
          <groupId>info.picocli</groupId>
          <artifactId>picocli</artifactId>
          <version>4.7.7</version>
          <scope>provided</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>bench</id>
                <phase>compile</phase>
                <goals><goal>compile</goal></goals>
                <configuration>
                  <compileSourceRoots>
                    <root>${project.basedir}/src/bench/java</root>
                  </compileSourceRoots>
                  <outputDirectory>${project.build.directory}/bench/classes</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
