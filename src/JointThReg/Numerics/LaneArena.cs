using System.Runtime.CompilerServices;

namespace JointThReg.Numerics;

/// <summary>Hands out zeroed, contiguous <see cref="LaneArray"/>s that are aligned to cache lines and never move.</summary>
internal sealed unsafe class LaneArena
{
    private const int CacheLine = 64;
    private const int PageLength = 1024;

    private readonly List<byte[]> _pages = [];
    private Lanes* _next;
    private int _free;

    public LaneArray Take(int length)
    {
        if (length > _free)
        {
            _free = Math.Max(length, PageLength);
            var page = GC.AllocateArray<byte>(_free * sizeof(Lanes) + CacheLine, pinned: true);
            _pages.Add(page);
            _next = (Lanes*)(((nint)Unsafe.AsPointer(ref page[0]) + CacheLine - 1) & -CacheLine);
        }

        var array = new LaneArray(_next);
        _next += length;
        _free -= length;
        return array;
    }
}
