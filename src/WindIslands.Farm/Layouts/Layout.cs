using System.Collections;
using System.Runtime.CompilerServices;

namespace WindIslands.Farm.Layouts;

/// <summary>A farm's turbines in order. Immutable, and equal to any other that has the same.</summary>
[CollectionBuilder(typeof(Layout), nameof(Create))]
internal sealed class Layout : IReadOnlyList<Turbine>, IEquatable<Layout>
{
    private readonly Turbine[] _turbines;

    /// <summary>Zero until it is first asked for.</summary>
    private int _hash;

    private Layout(Turbine[] turbines) => _turbines = turbines;

    public int Count => _turbines.Length;

    public IEnumerable<Point> Positions => _turbines.Select(turbine => turbine.Position);

    public Turbine this[int index] => _turbines[index];

    public static implicit operator ReadOnlySpan<Turbine>(Layout layout) => layout._turbines;

    public static Layout Create(ReadOnlySpan<Turbine> turbines) => new(turbines.ToArray());

    /// <summary>Turbines of one type.</summary>
    public static Layout At(IEnumerable<Point> positions, int type = 0) =>
        new([.. positions.Select(position => new Turbine(position, type))]);

    public IEnumerator<Turbine> GetEnumerator() => _turbines.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public bool Equals(Layout? other) => other is not null && _turbines.AsSpan().SequenceEqual(other._turbines);

    public override bool Equals(object? obj) => Equals(obj as Layout);

    public override int GetHashCode()
    {
        if (_hash == 0)
            _hash = _turbines.Aggregate(Count, HashCode.Combine);
        return _hash;
    }
}
