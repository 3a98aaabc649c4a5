; Installs for one user, with no administrator rights. installers.py defines FOLDER, VERSION, ICON, OUT and KILOBYTES.
Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma

!include MUI2.nsh

!define CLASSES "Software\Classes"
!define TYPE "PumpPlan.Project"
!define UNINSTALL "Software\Microsoft\Windows\CurrentVersion\Uninstall\PumpPlan"
!define WINDOW "$INSTDIR\pumpplanw.exe"

Name "PumpPlan"
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\PumpPlan"
BrandingText "PumpPlan ${VERSION}"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "${WINDOW}"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "PumpPlan"
VIAddVersionKey FileDescription "PumpPlan setup"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "The PumpPlan contributors"

; Windows does not open a running program for writing, which tells whether it runs.
!macro WaitUntilClosed PROGRAM
  ${DoWhile} ${FileExists} "$INSTDIR\${PROGRAM}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "PumpPlan is running. Close it, then press Retry." /SD IDCANCEL IDRETRY +2
    Abort "PumpPlan is still running. Nothing was changed."
  ${Loop}
!macroend

; Only what setup put there is removed: a project that someone saved in the folder stays.
!macro RemoveProgram
  !insertmacro WaitUntilClosed pumpplanw.exe
  !insertmacro WaitUntilClosed pumpplan.exe
  RMDir /r "$INSTDIR\_internal"
  Delete "$INSTDIR\pumpplanw.exe"
  Delete "$INSTDIR\pumpplan.exe"
  Delete "$INSTDIR\LICENSE.txt"
  Delete "$INSTDIR\third-party-licences.txt"
!macroend

!macro RefreshFileTypes
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
  !insertmacro RemoveProgram ; an older version's libraries must not mix with these
  SetOutPath "$INSTDIR"
  File /r "${FOLDER}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  SetOutPath "$DOCUMENTS" ; where the shortcut starts
  CreateShortcut "$SMPROGRAMS\PumpPlan.lnk" "${WINDOW}"

  WriteRegStr HKCU "${CLASSES}\.pumpplan" "" "${TYPE}"
  WriteRegStr HKCU "${CLASSES}\${TYPE}" "" "PumpPlan project"
  WriteRegStr HKCU "${CLASSES}\${TYPE}\DefaultIcon" "" "${WINDOW},0"
  WriteRegStr HKCU "${CLASSES}\${TYPE}\shell\open\command" "" '"${WINDOW}" "%1"'
  !insertmacro RefreshFileTypes

  WriteRegStr HKCU "${UNINSTALL}" DisplayName "PumpPlan"
  WriteRegStr HKCU "${UNINSTALL}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL}" DisplayIcon "${WINDOW}"
  WriteRegStr HKCU "${UNINSTALL}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL}" EstimatedSize ${KILOBYTES}
  WriteRegDWORD HKCU "${UNINSTALL}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL}" NoRepair 1
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\PumpPlan.lnk"
  DeleteRegKey HKCU "${CLASSES}\.pumpplan"
  DeleteRegKey HKCU "${CLASSES}\${TYPE}"
  DeleteRegKey HKCU "${UNINSTALL}"
  !insertmacro RefreshFileTypes
SectionEnd
