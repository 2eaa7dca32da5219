using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace WindIslands.Farm.Simd;

/// <summary>
/// An array that starts on a cache line and has room for a whole vector before its start and past its end.
/// </summary>
internal readonly struct LaneBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly T[] _items;
    private readonly int _start;

    public LaneBuffer(int length)
    {
        var perLine = CacheLine / Unsafe.SizeOf<T>();
        _items = GC.AllocateArray<T>(length + 3 * perLine, pinned: true);
        _start =
            perLine + (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_items, 0) & (CacheLine - 1)) / Unsafe.SizeOf<T>();
    }

    public ref T First
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_items), _start);
    }

    public ref T this[int index] => ref _items[_start + index];

    public Span<T> Slice(int start, int length) => _items.AsSpan(_start + start, length);
}
