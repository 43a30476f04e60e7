@echo off
rem Starts the program on Windows, with the flags in jvm.options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"

rem Java 17 was the first to know this option.
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if errorlevel 1 (
  echo error: install Java 17 or later, or point JAVA_HOME at it 1>&2
  exit /b 2
)

"%JAVA%" "@%~dp0jvm.options" "-Dresistivity.home=%~dp0.." -cp "%~dp0..\lib\*" %RESISTIVITY_JAVA_OPTS% dev.resistivity.internal.cli.Main %*
exit /b %ERRORLEVEL%
