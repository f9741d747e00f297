package code

// uses gives the words by which people look for an entry, where its names and description lack them.
var uses = []struct{ entry, words string }{
	{"golay-c75", "Golay23, Golay"},
	{"golay-ae3", "Golay23, Golay"},
	{"golay24", "Golay"},
	{"ccsds-tc", "SECDED"},
	{"bluetooth-fec23", "SECDED"},
	{"atm-hec", "SECDED"},
	{"ieee802.3-cl74", "Ethernet, BASE-R FEC, Fire code"},
	{"gsm-fire", "Fire code"},
	{"mode-s", "ADS-B"},

	{"CRC-7/MMC", "SD card"},
	{"CRC-8/MAXIM-DOW", "1-Wire, Dallas"},
	{"CRC-8/SMBUS", "SMBus, PMBus, PEC"},
	{"CRC-15/CAN", "CAN"},
	{"CRC-16/DNP", "DNP3"},
	{"CRC-16/EN-13757", "Wireless M-Bus"},
	{"CRC-16/IBM-3740", "CCSDS frames"},
	{"CRC-16/IBM-SDLC", "HDLC, PPP, AX.25"},
	{"CRC-16/KERMIT", "IEEE 802.15.4, Zigbee"},
	{"CRC-16/MCRF4XX", "MAVLink"},
	{"CRC-16/MODBUS", "Modbus RTU"},
	{"CRC-16/T10-DIF", "SCSI"},
	{"CRC-16/XMODEM", "SD card"},
	{"CRC-24/BLE", "BLE, Bluetooth Low Energy"},
	{"CRC-24/LTE-A", "CRC24A, 5G NR, CRC-24Q, RTCM"},
	{"CRC-24/LTE-B", "CRC24B, 5G NR"},
	{"CRC-32/ISCSI", "iSCSI, SCTP, ext4"},
	{"CRC-32/ISO-HDLC", "Ethernet, IEEE 802.3, FCS, Wi-Fi, zlib, gzip, zip, PNG"},
	{"CRC-32/MPEG-2", "MPEG, STM32"},
	{"can-fd-iso-17", "CAN FD"},
	{"can-fd-iso-21", "CAN FD"},

	{"prbs31", "Ethernet"},
	{"64b66b", "Ethernet, 10GBASE-R"},
}
