package melody

// An entry is a candidate, with its bound, or once it is verified with its cost and its path.
type entry struct {
	key  uint64 // sorts by cost, then form, then place
	path int    // in chooser.paths
}

const unverified = -1

func newEntry(c Cost, form int, node int32, path int) entry {
	return entry{uint64(c)<<34 | uint64(form)<<32 | uint64(node), path}
}

func (e entry) cost() Cost       { return Cost(e.key >> 34) }
func (e entry) form() int        { return int(e.key >> 32 & 3) }
func (e entry) node() int32      { return int32(uint32(e.key)) }
func (e entry) isVerified() bool { return e.path != unverified }

// A queue is a heap of entries. container/heap would allocate for each.
type queue []entry

func (q *queue) push(e entry) {
	*q = append(*q, e)
	q.raise(len(*q)-1, e)
}

// raise puts an entry in a hole, or as far above it as it belongs.
func (q queue) raise(hole int, e entry) {
	for ; hole > 0 && q[(hole-1)/2].key > e.key; hole = (hole - 1) / 2 {
		q[hole] = q[(hole-1)/2]
	}
	q[hole] = e
}

// pop moves the hole at the top all the way down, which takes no branch that is hard to predict, and fills it with the last entry.
func (q *queue) pop() entry {
	heap := *q
	first, last, hole := heap[0], len(heap)-1, 0
	for child := 1; child < last; hole, child = child, 2*child+1 {
		child += oneIf(heap[child+1].key < heap[child].key)
		heap[hole] = heap[child]
	}
	heap.raise(hole, heap[last])
	*q = heap[:last]
	return first
}
