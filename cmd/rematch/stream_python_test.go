package main

import (
	"os/exec"
	"strings"
	"testing"
)

func TestPythonExample(t *testing.T) {
	python, err := exec.LookPath("python3")
	if err != nil {
		t.Skip("python3 is not installed")
	}
	const want = `pizza ordered: 4 blocks in all
  Ana: free -> pizza
sushi ordered: 7 blocks in all
  Ana: pizza -> sushi
  Ben: free -> pizza
if Cy came in: 3 blocks in all
  Ben: pizza -> free
  Cy: free -> pizza
refused: unknown column "soup"
sushi cancelled: 4 blocks in all
  Ana: sushi -> pizza
  Ben: pizza -> free
`
	out, err := exec.CommandContext(t.Context(), python, "../../examples/python/dispatch.py").CombinedOutput()
	if got := strings.ReplaceAll(string(out), "\r\n", "\n"); err != nil || got != want {
		t.Errorf("%v; got\n%swant\n%s", err, got, want)
	}
}
