using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wind;

namespace WindIslands.Farm.Fatigue;

/// <summary>
/// A type's rose as running sums clockwise from north, so that the share of any arc of whole degrees is one difference.
/// Where the wind varies over the site, each place has its own sums, over arcs of like wind.
/// </summary>
internal sealed class RoseSums
{
    /// <summary>An arc starts below 360°, and may run past north by a wake's width.</summary>
    private const int Ends = HubRoses.Degrees + 24;

    /// <summary>Into so many arcs of like wind goes a sector that blends into the next.</summary>
    private const int ArcsPerBlend = 4;

    private readonly double _height;

    /// <summary>By degree, where the wind is the same all over the site.</summary>
    private readonly BySpeed[]? _uniform;

    private readonly MappedWind? _mapped;
    private readonly Blend[] _arcs = [];
    private readonly BySpeed _logEdges;

    /// <summary>By degree: the arc that it lies in, and the share of that arc's wind before it.</summary>
    private readonly (int Arc, float Share)[] _places = [];

    public RoseSums(HubRoses roses, double height, WindClass wind)
    {
        _height = height;
        _mapped = roses.Wind as MappedWind;
        if (_mapped is null)
        {
            var shares = roses.At(default, height, wind);
            var sums = new double[shares.Length];
            _uniform = new BySpeed[Ends];
            for (var end = 1; end < Ends; end++)
            {
                for (var s = 0; s < sums.Length; s++)
                    sums[s] += shares[s][(end - 1) % HubRoses.Degrees];
                _uniform[end] = BySpeed.Of(sums);
            }
            return;
        }

        var arcs = ArcsOf(_mapped.Blends);
        _arcs = [.. arcs.Select(Joined)];
        _places = [.. Enumerable.Range(0, HubRoses.Degrees).Select(degree => PlaceOf(degree, arcs))];
        _logEdges = BySpeed.Of(Enumerable.Range(wind.Speeds()[0], BySpeed.Count).Select(v => Portable.Log(v - 0.5)));
    }

    /// <param name="own">The caller's array for them, which is made when it is first needed.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BySpeed[] At(Point position, ref BySpeed[]? own)
    {
        if (_mapped is null)
            return _uniform!;

        var sums = own ??= new BySpeed[_arcs.Length + 1];
        Span<SectorWind> rose = stackalloc SectorWind[_mapped.Map.Sectors.Count];
        _mapped.RoseAt(position, _height, rose);
        for (var arc = 0; arc < _arcs.Length; arc++)
        {
            var (frequency, (scale, shape)) = SectorWind.Blended(rose, _arcs[arc]);
            sums[arc + 1] = sums[arc];
            if (!(frequency > 0))
                continue;
            var above = ((BySpeed.All((float)Portable.Log(scale)) - _logEdges) * BySpeed.All((float)shape)).Gumbel();
            sums[arc + 1] += (above.Falls() + BySpeed.All((float)HubRoses.Trace)) * BySpeed.All((float)frequency);
        }
        var perTotal = BySpeed.All(1) / sums[^1];
        foreach (ref var sum in sums.AsSpan())
            sum *= perTotal;
        return sums;
    }

    /// <summary>The share of each speed's wind from the first degree up to the end, which is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BySpeed Between(BySpeed[] sums, int first, int end) =>
        _mapped is null ? sums[end] - sums[first] : AcrossArcs(sums, first, end);

    private static List<List<Blend>> ArcsOf(Blend[] blends)
    {
        List<List<Blend>> arcs = [];
        foreach (var blend in blends.OrderBy(blend => HubRoses.DegreeOf(blend.Direction)))
        {
            if (arcs is [] || KindOf(arcs[^1][0]) != KindOf(blend))
                arcs.Add([]);
            arcs[^1].Add(blend);
        }
        return arcs;

        static (int, int) KindOf(Blend blend) => (blend.From, (int)(blend.Weight * ArcsPerBlend));
    }

    private static Blend Joined(List<Blend> arc) =>
        arc[0] with
        {
            Weight = arc.Average(blend => blend.Weight),
            Share = arc.Sum(blend => blend.Share),
        };

    private static (int, float) PlaceOf(int degree, List<List<Blend>> arcs)
    {
        var index = Math.Max(0, arcs.FindLastIndex(arc => IsBefore(arc[0])));
        return (index, (float)arcs[index].Count(IsBefore) / arcs[index].Count);

        bool IsBefore(Blend blend) => HubRoses.DegreeOf(blend.Direction) < degree;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BySpeed AcrossArcs(BySpeed[] sums, int first, int end) => Before(sums, end) - Before(sums, first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private BySpeed Before(BySpeed[] sums, int degree)
    {
        var turns = degree < HubRoses.Degrees ? 0 : 1;
        var (arc, share) = _places[degree - turns * HubRoses.Degrees];
        return sums[arc] + (sums[arc + 1] - sums[arc]) * BySpeed.All(share) + BySpeed.All(turns);
    }
}
