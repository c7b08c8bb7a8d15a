@echo off
rem For the other batch files: fails with a message when dotnet is not on PATH.
for %%p in (dotnet.exe) do if not "%%~$PATH:p"=="" exit /b 0
echo ScriptCrawler needs the .NET 10 SDK, and there is no 'dotnet' on PATH. See https://dot.net/download.>&2
exit /b 1
