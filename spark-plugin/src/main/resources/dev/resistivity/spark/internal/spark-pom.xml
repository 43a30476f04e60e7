<?xml version="1.0" encoding="UTF-8"?>
<!-- What Maven fetches when the solver is first used. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.resistivity</groupId>
  <artifactId>spark-runtime</artifactId>
  <version>${project.version}</version>
  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>${spark.version}</version>
    </dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>${dependency-plugin.version}</version>
      </plugin>
    </plugins>
  </build>
</project>
