using System.Runtime.CompilerServices;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wind;

namespace WindIslands.Farm.Moves;

/// <summary>Spreads a value for each sector over lanes of directions, without a gather.</summary>
internal sealed class SectorLanes<TV>
    where TV : struct, ILanes<TV, float>
{
    /// <summary>Each sector that a block of directions takes from, block by block.</summary>
    private readonly (int FirstDirection, int Sector)[] _parts;

    /// <summary>By part and lane: the share that the direction takes from the sector.</summary>
    private readonly LaneBuffer<float> _shares;

    /// <param name="places">For each blend, its lane.</param>
    public SectorLanes(Blend[] blends, IEnumerable<int> places)
    {
        var takes = blends
            .Zip(places)
            .SelectMany(pair => TakesOf(pair.First, pair.Second))
            .Where(take => take.Share > 0);
        var parts = takes
            .GroupBy(take => (take.Place / TV.Count * TV.Count, take.Sector))
            .OrderBy(part => part.Key)
            .ToArray();
        _parts = Array.ConvertAll(parts, part => part.Key);
        _shares = new(parts.Length * TV.Count);
        foreach (var (index, part) in parts.Index())
        {
            foreach (var take in part)
                _shares[index * TV.Count + take.Place % TV.Count] += (float)take.Share;
        }

        static (int Place, int Sector, double Share)[] TakesOf(Blend blend, int place) =>
            [(place, blend.From, 1 - blend.Weight), (place, blend.To, blend.Weight)];
    }

    /// <param name="row">Blocks without any direction of the rose are left as they are.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spread(ReadOnlySpan<float> bySector, ref float row)
    {
        var block = -1;
        var sum = TV.Of(0);
        for (var part = 0; part < _parts.Length; part++)
        {
            var (firstDirection, sector) = _parts[part];
            sum = firstDirection == block ? sum : TV.Of(0);
            block = firstDirection;
            sum = TV.MulAdd(TV.Load(ref _shares.First, part * TV.Count), TV.Broadcast(bySector[sector]), sum);
            TV.Store(sum, ref row, block);
        }
    }
}
