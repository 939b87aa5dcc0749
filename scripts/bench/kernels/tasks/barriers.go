package main

import (
	"flag"
	"sync"
	"sync/atomic"
)

var tasks = flag.Int("tasks", 4, "")
var rounds = flag.Int64("rounds", 10, "")

// Go's library has no barrier; this is the usual one.
type barrier struct {
	opened                *sync.Cond
	tasks, arrived, round int
}

func (b *barrier) wait() {
	b.opened.L.Lock()
	b.arrived++
	if b.arrived == b.tasks {
		b.arrived = 0
		b.round++
		b.opened.Broadcast()
	} else {
		for round := b.round; round == b.round; {
			b.opened.Wait()
		}
	}
	b.opened.L.Unlock()
}

func main() {
	measure(func() int64 {
		board := [2][]int64{make([]int64, *tasks), make([]int64, *tasks)}
		everyone := barrier{opened: sync.NewCond(&sync.Mutex{}), tasks: *tasks}
		var total int64
		var all sync.WaitGroup
		all.Add(*tasks)
		for task := 0; task < *tasks; task++ {
			go func(task int) {
				var sum int64
				for round := int64(1); round <= *rounds; round++ {
					board[round%2][task] = round
					everyone.wait()
					sum += board[round%2][(task+1)%*tasks]
				}
				atomic.AddInt64(&total, sum)
				all.Done()
			}(task)
		}
		all.Wait()
		return total
	})
}
