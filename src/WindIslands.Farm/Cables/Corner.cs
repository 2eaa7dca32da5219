using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Cables;

/// <summary>A place where a cable may bend.</summary>
/// <param name="room">The metres to either side within which later cables may bend beside it.</param>
internal sealed class Corner(Point position, double room = Corner.FullRoom)
{
    public const double FullRoom = 1;

    public Point Position { get; } = position.ToMillimetres();

    public double Room => room;

    /// <summary>The vertex of an edge that it stands off, with its two neighbours; null for any other corner.</summary>
    public (Point Before, Point Vertex, Point After)? OnEdge { get; init; }

    /// <summary>A shortest path touches an edge's corner only where the whole corner lies to one side of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsTangentFrom(Point point)
    {
        if (OnEdge is not var (before, vertex, after))
            return true;
        var sight = Position - point;
        return sight.Cross(before - vertex) * sight.Cross(after - vertex) >= 0
            || Grazes(sight, before - vertex)
            || Grazes(sight, after - vertex);
    }

    /// <summary>The corner stands a little off its edge, so a path along the edge meets it at a slight angle.</summary>
    private static bool Grazes(Point sight, Point edge) => Math.Abs(sight.Cross(edge)) <= 2 * FullRoom * edge.Length();
}
