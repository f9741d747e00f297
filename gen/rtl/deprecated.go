package rtl

// Block is a Section.
//
// Deprecated: use Section. A block is a run of data.
type Block = Section

// Block adds a section.
//
// Deprecated: use Section.
func (m *Module) Block(title, about string) *Section { return m.Section(title, about) }

// Finish checks the module and then prunes it.
//
// Deprecated: use Check and Prune.
func (m *Module) Finish() error {
	if err := m.Check(); err != nil {
		return err
	}
	m.Prune()
	return nil
}
