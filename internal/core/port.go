package core

// Side is the stream that a port belongs to.
type Side int

// The sides.
const (
	Neither Side = iota // the clock, the reset, and what acts on the whole core
	In
	Out
)

// Role is what a port does.
type Role int

// The roles.
const (
	Clock   Role = iota + 1
	Reset        // of the kind that the Interface gives
	Clear        // restarts the computation
	Valid        // a beat is offered
	Ready        // a beat can be taken; a side without it never stalls
	Data         // the symbols of a beat
	Erased       // marks the symbols of a beat that are unknown
	Last         // high with the last beat of a block or packet
	Keep         // marks the bytes of a last beat that are data
	Setting      // an input that is read with one beat of a block
	Status       // a result, which goes with one beat of a block if the side has blocks
	Marker       // high with one beat of a block, and low with the others
	Bus          // a pin that carries several ports, side by side
)

// Meaning is how the value of a Status or a Setting is read.
type Meaning int

// The meanings.
const (
	Number  Meaning = iota // a count, a position, or a flag that passes no verdict
	Pattern                // bits, the first on top
	Failure                // high if the block is bad
	Match                  // high if the data is good
	Seed                   // the state to start from
	Load                   // high where the Seed counts
	Mask                   // added to the check bits
)

// LastBeat is the Beat of a port that goes with the end of a block, however long that is.
const LastBeat = -1

// Port is a port of a core. The zero Port stands for one that the core lacks.
type Port struct {
	Name  string
	Width int
	Side  Side
	Role  Role
	About string

	Beat    int // of a Last, Setting, Status or Marker, from 0
	Meaning Meaning
	Void    bool   // a Status that means nothing while the Failure is high
	Pin     string // the Bus that carries it, if it is no port of the module by itself
}

// Exists reports whether the core has the port.
func (p Port) Exists() bool { return p.Role != 0 }

// IsOutput reports whether the core drives the port. A Ready goes against its stream.
func (p Port) IsOutput() bool {
	if p.Role == Ready {
		return p.Side == In
	}
	return p.Side == Out
}
