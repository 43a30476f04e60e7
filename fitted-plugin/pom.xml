<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.resistivity</groupId>
    <artifactId>resistivity-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>fitted-plugin</artifactId>
  <description>Hierarchical elements on triangles and tetrahedra, with a sparse Cholesky factorisation.</description>

  <properties>
    <warnings.fail>false</warnings.fail>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.resistivity</groupId>
      <artifactId>plugin-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-dsparse</artifactId>
      <version>0.46.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.resistivity</groupId>
      <artifactId>plugin-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>silent-incubator</id>
      <activation>
        <jdk>[25,)</jdk>
      </activation>
      <properties>
        <warnings.fail>true</warnings.fail>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>-Xlint:-incubating</arg>
              </compilerArgs>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
