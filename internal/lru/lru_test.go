package lru

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestDropsTheLeastRecentlyUsed(t *testing.T) {
	c := New[string, int](10)
	c.Put("a", 1, 4)
	c.Put("b", 2, 4)
	c.Get("a")
	c.Put("c", 3, 4)
	_, a := c.Get("a")
	_, b := c.Get("b")
	if !a || b || c.Used() != 8 {
		t.Errorf("a %v, b %v, used %d", a, b, c.Used())
	}
	c.Put("huge", 4, 99)
	if v, _ := c.Get("huge"); v != 4 || c.Used() != 99 {
		t.Errorf("the newest value must stay alone: got %d, used %d", v, c.Used())
	}
}

func TestUnusedValuesExpire(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		expired := make(chan struct{}, 10)
		c := NewExpiring[string, int](10, time.Second, func() { expired <- struct{}{} })
		c.Put("busy", 1, 1)
		c.Put("idle", 2, 2)
		for range 5 {
			time.Sleep(700 * time.Millisecond)
			c.Get("busy")
		}
		if c.Used() != 1 {
			t.Errorf("used %d, want 1", c.Used())
		}
		time.Sleep(time.Hour)
		if c.Used() != 0 || len(expired) != 2 {
			t.Errorf("used %d after %d expiries", c.Used(), len(expired))
		}
	})
}
