; Lists Shapescope under Open With for endings that are not ours to own, and leaves their defaults alone.
!macro offerFor EXTENSION
  WriteRegStr SHELL_CONTEXT "Software\Classes\.${EXTENSION}\OpenWithProgids" "Shapescope.Model" ""
!macroend

!macro withdrawFrom EXTENSION
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.${EXTENSION}\OpenWithProgids" "Shapescope.Model"
!macroend

!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\Shapescope.Model" "" "3D model"
  WriteRegStr SHELL_CONTEXT "Software\Classes\Shapescope.Model\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  !insertmacro offerFor "pdf"
  !insertmacro offerFor "gz"
  !insertmacro offerFor "sc"
!macroend

!macro customUnInstall
  !insertmacro withdrawFrom "pdf"
  !insertmacro withdrawFrom "gz"
  !insertmacro withdrawFrom "sc"
  DeleteRegKey SHELL_CONTEXT "Software\Classes\Shapescope.Model"
!macroend
