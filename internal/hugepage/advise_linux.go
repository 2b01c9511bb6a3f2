package hugepage

import "syscall"

const worthRefaulting = 3 * size

func advise(pages []byte) {
	// Memory that the heap has used before is on small pages already. It holds
	// only zeros, so handing it back changes nothing but that.
	if syscall.Madvise(pages, syscall.MADV_HUGEPAGE) == nil && len(pages) >= worthRefaulting {
		_ = syscall.Madvise(pages, syscall.MADV_DONTNEED)
	}
}
