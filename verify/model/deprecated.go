package model

import "hdlgen/gen/code"

// Block is a Codec.
//
// Deprecated: use Codec. A block is a run of data.
type Block = Codec

// NewBlock returns the model of a code.
//
// Deprecated: use NewCodec.
func NewBlock(c code.Block) *Codec { return NewCodec(c) }
