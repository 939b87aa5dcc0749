// limits.h, float.h, stddef.h and stdint.h.

private use CTypes;

param C_CHAR_BIT = 8: c_int;
param C_CHAR_MIN = min(c_char), C_CHAR_MAX = max(c_char);
param C_SCHAR_MIN = min(c_schar), C_SCHAR_MAX = max(c_schar), C_UCHAR_MAX = max(c_uchar);
param C_SHRT_MIN = min(c_short), C_SHRT_MAX = max(c_short), C_USHRT_MAX = max(c_ushort);
param C_INT_MIN = min(c_int), C_INT_MAX = max(c_int), C_UINT_MAX = max(c_uint);
param C_LONG_MIN = min(c_long), C_LONG_MAX = max(c_long), C_ULONG_MAX = max(c_ulong);
param C_LLONG_MIN = min(c_longlong), C_LLONG_MAX = max(c_longlong), C_ULLONG_MAX = max(c_ulonglong);
param C_SIZE_MAX = max(c_size_t), C_SSIZE_MAX = max(c_ssize_t), C_PATH_MAX = 4096: c_int;

param C_INT8_MIN = min(int(8)), C_INT8_MAX = max(int(8)), C_UINT8_MAX = max(uint(8));
param C_INT16_MIN = min(int(16)), C_INT16_MAX = max(int(16)), C_UINT16_MAX = max(uint(16));
param C_INT32_MIN = min(int(32)), C_INT32_MAX = max(int(32)), C_UINT32_MAX = max(uint(32));
param C_INT64_MIN = min(int(64)), C_INT64_MAX = max(int(64)), C_UINT64_MAX = max(uint(64));

param C_FLT_RADIX = 2;
param C_FLT_EPSILON = 0x1p-23: c_float, C_FLT_MIN = 0x1p-126: c_float, C_FLT_MAX = 0x1.fffffep127: c_float;
param C_FLT_DIG = 6, C_FLT_MANT_DIG = 24;
param C_FLT_MIN_EXP = -125, C_FLT_MAX_EXP = 128, C_FLT_MIN_10_EXP = -37, C_FLT_MAX_10_EXP = 38;
param C_DBL_EPSILON = 0x1p-52, C_DBL_MIN = 0x1p-1022, C_DBL_MAX = 0x1.fffffffffffffp1023;
param C_DBL_DIG = 15, C_DBL_MANT_DIG = 53;
param C_DBL_MIN_EXP = -1021, C_DBL_MAX_EXP = 1024, C_DBL_MIN_10_EXP = -307, C_DBL_MAX_10_EXP = 308;

type C_int8_t = int(8), C_int16_t = int(16), C_int32_t = int(32), C_int64_t = int(64);
type C_uint8_t = uint(8), C_uint16_t = uint(16), C_uint32_t = uint(32), C_uint64_t = uint(64);
type C_intptr_t = c_intptr, C_uintptr_t = c_uintptr, C_ptrdiff_t = c_ptrdiff;
type C_intmax_t = int(64), C_uintmax_t = uint(64), C_size_t = c_size_t, C_ssize_t = c_ssize_t;
type C_wchar_t = c_wchar, C_char = c_char, C_short = c_short, C_long = c_long, C_float = c_float, C_double = c_double;

inline proc C_NULL do return nil: c_ptr(void);

inline proc C_sizeof(type t) do return c_sizeof(t);
inline proc C_sizeof(x) do return c_sizeof(x.type);
