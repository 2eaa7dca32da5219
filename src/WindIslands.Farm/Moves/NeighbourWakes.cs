using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Moves;

/// <summary>
/// The neighbours as the guide meets them. Near ones are paired with each turbine. The wakes of far ones change slowly
/// over the site, so their sum in each direction is kept on a raster, and costs the same however many they are.
/// </summary>
internal sealed class NeighbourWakes
{
    /// <summary>A neighbour is far if it is this many of the raster's steps from the site's bounds.</summary>
    private const double FarInSteps = 20;

    /// <summary>With fewer far neighbours than this, pairing costs less than the raster does.</summary>
    private const int FewestWorthARaster = 16;

    /// <summary>Along the site's longer side. More would not stay in the cache.</summary>
    private const int MostSteps = 48;

    private readonly Bounds _site;
    private readonly double _step;
    private readonly int _columns;
    private readonly int _rows;
    private readonly int _rowLength;

    /// <summary>By type, node and opposite direction. A type's is worked out when it is first placed.</summary>
    private readonly Lazy<float[]>[] _sums;

    public NeighbourWakes(MoveGuide guide, Bounds site)
    {
        const int WidestVector = LaneSum.Lanes;
        var model = guide.Exact;
        _site = site;
        _step = Math.Max(Math.Max(site.Size.X, site.Size.Y) / MostSteps, model.Types.Min(type => type.Type.Diameter));
        _columns = (int)(site.Size.X / _step) + 2;
        _rows = (int)(site.Size.Y / _step) + 2;
        _rowLength = (guide.Compass.Count + WidestVector - 1) / WidestVector * WidestVector;

        Turbine[] far = [.. model.Neighbours.Where(one => site.DistanceTo(one.Position) > FarMetres)];
        HasFar = far.Length >= FewestWorthARaster && guide.Compass.IsFine;
        Near = HasFar ? [.. model.Neighbours.Except(far)] : model.Neighbours;
        Far = HasFar ? [.. far] : [];
        _sums = [.. model.Types.Select((_, type) => new Lazy<float[]>(() => SumFarWakes(guide, type)))];
    }

    public Layout Near { get; }

    public Layout Far { get; }

    public bool HasFar { get; }

    /// <summary>No far neighbour is nearer to the site than this.</summary>
    public double FarMetres => FarInSteps * _step;

    /// <summary>Adds the far neighbours' terms at a turbine to a row of opposite directions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddFarWakes<TV>(Turbine turbine, ref float row, int length)
        where TV : struct, ILanes<TV, float>
    {
        var x = Math.Clamp((turbine.Position.X - _site.Min.X) / _step, 0, _columns - 1);
        var y = Math.Clamp((turbine.Position.Y - _site.Min.Y) / _step, 0, _rows - 1);
        var column = Math.Min((int)x, _columns - 2);
        var rowOfNodes = Math.Min((int)y, _rows - 2);
        var east = TV.Of(x - column);
        var north = TV.Of(y - rowOfNodes);
        ref var southWest = ref _sums[turbine.Type].Value[(rowOfNodes * _columns + column) * _rowLength];
        ref var northWest = ref Unsafe.Add(ref southWest, _columns * _rowLength);
        for (nint direction = 0; direction < length; direction += TV.Count)
        {
            var southern = Lerp(
                TV.Load(ref southWest, direction),
                TV.Load(ref southWest, direction + _rowLength),
                east
            );
            var northern = Lerp(
                TV.Load(ref northWest, direction),
                TV.Load(ref northWest, direction + _rowLength),
                east
            );
            TV.Store(TV.Load(ref row, direction) + Lerp(southern, northern, north), ref row, direction);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static TV Lerp(TV from, TV to, TV share) => TV.MulAdd(to - from, share, from);
    }

    private float[] SumFarWakes(MoveGuide guide, int type)
    {
        var compass = guide.Compass;
        var cone = guide.Cone;
        var terms = new PairTerms(guide.Exact, guide.Losses.Sources);
        var sums = new float[_rows * _columns * _rowLength];
        Parallel.For(0, _rows * _columns, node =>
        {
            var position = _site.Min + new Point(node % _columns, node / _columns) * _step;
            foreach (var neighbour in Far)
            {
                var offset = neighbour.Position - position;
                for (var direction = 0; direction < compass.Count; direction++)
                {
                    // The neighbour is downwind in this direction, and so upwind in the opposite one.
                    var towards = new Point(compass.DownwindEast[direction], compass.DownwindNorth[direction]);
                    var downwind = towards.Dot(offset);
                    var aside = Math.Abs(towards.Cross(offset));
                    if (cone.Holds(downwind, aside))
                        sums[node * _rowLength + direction] += (float)terms.At(neighbour.Type, type, downwind, aside);
                }
            }
        });
        return sums;
    }
}
