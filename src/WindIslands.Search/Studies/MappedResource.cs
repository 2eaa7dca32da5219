using System.Text.Json.Serialization;
using WindIslands.Farm.Wind;

namespace WindIslands.Search.Studies;

/// <summary>Wind that varies over the site.</summary>
/// <param name="Spreading">How its sectors become directions.</param>
internal sealed record MappedResource(
    [property: JsonConverter(typeof(WindMapConverter))] WindMap Map,
    Spreading Spreading
);
