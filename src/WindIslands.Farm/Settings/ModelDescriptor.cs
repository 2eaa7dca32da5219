namespace WindIslands.Farm.Settings;

/// <summary>Something that a study can name, with its study keys and the function that makes it.</summary>
internal sealed record ModelDescriptor<TFactory>(
    string Name,
    string Description,
    IReadOnlyList<Parameter> Parameters,
    TFactory Create
);
