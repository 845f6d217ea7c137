"""What Python's `os` does not tell of a file on Windows."""

from __future__ import annotations

import ctypes
import sys

if sys.platform == "win32":
    from ctypes.wintypes import DWORD, HANDLE, LPCWSTR, LPVOID

    _READ_ATTRIBUTES, _SHARE_ALL, _OPEN_EXISTING = 0x80, 7, 3
    _INVALID_HANDLE = HANDLE(-1).value
    #: FILE_BASIC_INFO: the times of creation, access, writing and change, then the attributes.
    _BASIC_INFO_CLASS, _BasicInfo, _CHANGE_TIME = 0, ctypes.c_int64 * 5, 3
    #: Windows counts tenths of a microsecond from 1601.
    _TICKS_BEFORE_1970, _NANOSECONDS_A_TICK = 116_444_736_000_000_000, 100

    _kernel = ctypes.WinDLL("kernel32")
    _kernel.CreateFileW.argtypes = [LPCWSTR, DWORD, DWORD, LPVOID, DWORD, DWORD, HANDLE]
    _kernel.CreateFileW.restype = HANDLE
    _kernel.GetFileInformationByHandleEx.argtypes = [HANDLE, ctypes.c_int, LPVOID, DWORD]
    _kernel.CloseHandle.argtypes = [HANDLE]

    def change_time_ns(path: str) -> int:
        """When a file's content or attributes last changed; 0 if that cannot be told, as on FAT."""
        handle = _kernel.CreateFileW(path, _READ_ATTRIBUTES, _SHARE_ALL, None, _OPEN_EXISTING, 0, None)
        if handle == _INVALID_HANDLE:
            return 0
        info = _BasicInfo()
        _kernel.GetFileInformationByHandleEx(handle, _BASIC_INFO_CLASS, info, ctypes.sizeof(info))
        _kernel.CloseHandle(handle)
        ticks: int = info[_CHANGE_TIME]
        return max(0, ticks - _TICKS_BEFORE_1970) * _NANOSECONDS_A_TICK
