//go:build !amd64 || purego

package melody

var fillRows = fillRowsGo
