@echo off
rem Builds and runs all tests. Arguments go to `dotnet test`: --filter Selectors
setlocal
call "%~dp0need-dotnet.cmd"
if errorlevel 1 exit /b 1

pushd "%~dp0.."
dotnet test ScriptCrawler.sln --nologo --configuration Release -nodeReuse:false --blame-hang-timeout 10m --blame-hang-dump-type none %* <nul
set "status=%ERRORLEVEL%"
popd
exit /b %status%
