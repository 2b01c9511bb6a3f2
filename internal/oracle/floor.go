package oracle

import "testing"

// Floor keeps a test that passes over some of its cases from passing over all.
// Call reached for each case that gets to the check: the test fails if it ends with fewer than least.
func Floor(t *testing.T, least int) (reached func()) {
	t.Helper()
	count := 0
	t.Cleanup(func() {
		t.Helper()
		if count < least && !t.Failed() {
			t.Errorf("only %d cases reached the check, want at least %d", count, least)
		}
	})
	return func() { count++ }
}
