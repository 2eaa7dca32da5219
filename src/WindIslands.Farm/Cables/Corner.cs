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

    /// <summary>The vertex of a wall that it stands off, with its two neighbours; null for any other corner.</summary>
    public (Point Before, Point Vertex, Point After)? Wall { get; init; }

    /// <summary>A shortest path touches a wall's corner only where the whole corner lies to one side of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsTangentFrom(Point point)
    {
        if (Wall is not var (before, vertex, after))
            return true;
        var sight = Position - point;
        return sight.Cross(before - vertex) * sight.Cross(after - vertex) >= 0
            || Grazes(sight, before - vertex)
            || Grazes(sight, after - vertex);
    }

    /// <summary>The corner stands a little off its wall, so a path along the wall meets it at a slight angle.</summary>
    private static bool Grazes(Point sight, Point wall) => Math.Abs(sight.Cross(wall)) <= 2 * FullRoom * wall.Length();
}
