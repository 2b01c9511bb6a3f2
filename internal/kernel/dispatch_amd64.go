//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

var neverFloat = Infinite //nolint:unused // the assembly reads it

func vectorPaths() []Path {
	x86 := &cpu.X86
	if !x86.HasAVX2 || !x86.HasBMI2 {
		return nil
	}
	avx2 := Path{
		Name: "avx2",
		floats: &routines{
			relaxFloatAVX2, relaxHalvesFloatAVX2, takeAVX2, belowFloatAVX2, twoLowestFloatAVX2,
			cutoffFloatAVX2, extentFloatAVX2, lowerToFloatAVX2, negateFloatAVX2,
			squaresFloatAVX2, magnitudesFloatAVX2, lowerKeysFloatAVX2, columnMinimaFloatAVX2, eachBelowFloatAVX2,
			[...]measureRoutine{measureSquaresFloatAVX2, measureRootFloatAVX2, measureMagnitudesFloatAVX2},
		},
		ints: &routines{
			relaxIntAVX2, relaxHalvesIntAVX2, takeAVX2, belowIntAVX2, twoLowestIntAVX2,
			cutoffIntAVX2, extentIntAVX2, lowerToIntAVX2, negateIntAVX2,
			nil, nil, nil, nil, nil, [3]measureRoutine{},
		},
	}
	if !x86.HasAVX512 || !x86.HasAVX512F || !x86.HasAVX512DQ || !x86.HasAVX512VL {
		return []Path{avx2}
	}
	avx512 := Path{
		Name: "avx512",
		floats: &routines{
			relaxFloatAVX512, relaxHalvesFloatAVX512, takeAVX512, belowFloatAVX512, twoLowestFloatAVX512,
			cutoffFloatAVX512, extentFloatAVX512, lowerToFloatAVX512, negateFloatAVX512,
			squaresFloatAVX512, magnitudesFloatAVX512, lowerKeysFloatAVX512, columnMinimaFloatAVX512, eachBelowFloatAVX512,
			[...]measureRoutine{measureSquaresFloatAVX512, measureRootFloatAVX512, measureMagnitudesFloatAVX512},
		},
		ints: &routines{
			relaxIntAVX512, relaxHalvesIntAVX512, takeAVX512, belowIntAVX512, twoLowestIntAVX512,
			cutoffIntAVX512, extentIntAVX512, lowerToIntAVX512, negateIntAVX512,
			nil, nil, nil, nil, nil, [3]measureRoutine{},
		},
	}
	return []Path{avx512, avx2}
}
