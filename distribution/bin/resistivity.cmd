@echo off
rem Starts the program on Windows, with the flags in jvm.options.
rem There are no blocks in brackets, which a folder such as "Program Files (x86)" could close.
setlocal EnableExtensions DisableDelayedExpansion
set "JAVA=java.exe"
if not defined JAVA_HOME goto check
set "JAVA_HOME=%JAVA_HOME:"=%"
set "JAVA=%JAVA_HOME%\bin\java.exe"

:check
rem Java 17 was the first to know this option.
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if %ERRORLEVEL% equ 0 goto start
>&2 echo error: "%JAVA%" is missing or too old; install Java 17 or later, or point JAVA_HOME at it
exit /b 2

:start
"%JAVA%" "@%~dp0jvm.options" "-Dresistivity.home=%~dp0.." -cp "%~dp0..\lib\*" %RESISTIVITY_JAVA_OPTS% dev.resistivity.internal.cli.Main %*
exit /b %ERRORLEVEL%
