package engine

import "context"

type auction[T Number] struct{}

func (e *Engine[T]) auctionRestart(ctx context.Context) {}
