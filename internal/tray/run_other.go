package tray

import "context"

func (i *Icon) run(ctx context.Context) {
	<-ctx.Done()
}
