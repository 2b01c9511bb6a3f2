package command

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/rematch/internal/oracle"
	"example.com/rematch/internal/setting"
)

func dependenciesOf(t *testing.T, packages ...string) []string {
	t.Helper()
	listed, err := exec.CommandContext(t.Context(), "go", append([]string{"list", "-deps"}, packages...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Fields(string(listed))
}

func TestJobsNeedNoDatabaseAndPythonNoStream(t *testing.T) {
	if all := dependenciesOf(t, ".", "../board", "../report"); slices.Contains(all, "go.etcd.io/bbolt") || !slices.Contains(all, "example.com/rematch/fair") {
		t.Error("reading, solving, dividing or writing imports bbolt")
	}
	if slices.Contains(dependenciesOf(t, "../bridge"), "example.com/rematch/internal/stream") {
		t.Error("the bridge imports the stream")
	}
}

// A flag that is spelt out in a message would reach Python and the page as it is.
func TestNoMessageSpellsASetting(t *testing.T) {
	flag, reached := regexp.MustCompile(`--([a-z][a-z-]*)`), oracle.Floor(t, 100)
	for _, dir := range []string{"job", "board", "input", "solution", "division", "stream", "bridge", "command"} {
		err := filepath.WalkDir(filepath.Join("..", dir), func(path string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
			if err != nil {
				return err
			}
			reached()
			for node := range ast.Preorder(file) {
				if literal, ok := node.(*ast.BasicLit); ok {
					for _, found := range flag.FindAllStringSubmatch(literal.Value, -1) {
						if _, isSetting := setting.Find(setting.Name(found[1])); isSetting {
							t.Errorf("%s spells %s; give the message its name from package setting", path, found[0])
						}
					}
				}
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}
