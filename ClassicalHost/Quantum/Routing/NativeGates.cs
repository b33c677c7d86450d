using static QuantumRail.Quantum.GateKind;

namespace QuantumRail.Quantum;

/// <summary>
/// Rewrites a gate list with one kind of two-qubit gate, by the textbook identities, which hold up to a global phase. Gates on
/// one qubit stay as they are. In CX or CZ the count is that of <see cref="CxSize"/>.
/// </summary>
internal static class NativeGates
{
    private const double QuarterTurn = Math.PI / 2;

    public static Gate[] Translate(Gate[] gates, GateBasis basis)
    {
        var native = new List<Gate>();
        for (int k = 0; k < gates.Length; k++)
        {
            Gate? merged = k + 1 < gates.Length && CxSize.Merge(gates[k], gates[k + 1]) ? gates[k + 1] : null;
            native.AddRange(
                basis switch
                {
                    GateBasis.Cx => InCx(gates[k], merged),
                    GateBasis.Cz => InCx(gates[k], merged).SelectMany(CxAsCz),
                    GateBasis.Rzz => InRzz(gates[k], merged).SelectMany(WithinQuarterTurn),
                }
            );
            k += merged is null ? 0 : 1;
        }

        return [.. native];
    }

    /// <summary>A Toffoli gate as six CX gates, and any other as it is.</summary>
    public static Gate[] WithoutToffoli(Gate gate)
    {
        (int a, int b, int c) = (gate.A, gate.B, gate.C);
        return gate.Kind != Ccx
            ? [gate]
            :
            [
                new(H, c), new(Cx, b, c), new(Tdg, c), new(Cx, a, c), new(T, c), new(Cx, b, c), new(Tdg, c), new(Cx, a, c),
                new(T, b), new(T, c), new(H, c), new(Cx, a, b), new(T, a), new(Tdg, b), new(Cx, a, b),
            ];
    }

    /// <summary>The same operation by a gate that has its two qubits in the other order.</summary>
    public static Gate[] Turned(Gate gate)
    {
        Gate turned = gate with { A = gate.B, B = gate.A };
        Gate[] hadamards = [new(H, gate.A), new(H, gate.B)];
        return gate.Kind switch
        {
            Cx => [.. hadamards, turned, .. hadamards],
            Cy => [new(Sdg, gate.B), .. Turned(gate with { Kind = Cx }), new(S, gate.B)],
            _ => [turned],
        };
    }

    /// <summary>
    /// IBM's RZZ takes angles from 0 to π/2. A half turn is Z on both qubits, and X on one of them changes the angle's sign. An
    /// angle that is left free has to stay as it is.
    /// </summary>
    private static Gate[] WithinQuarterTurn(Gate gate)
    {
        if (gate.Kind != Rzz || !gate.Slope.IsZero)
        {
            return [gate];
        }

        double rest = Math.IEEERemainder(gate.Angle, Math.PI);
        bool isOddHalfTurn = double.IsOddInteger(Math.Round((gate.Angle - rest) / Math.PI));
        Gate[] halfTurn = isOddHalfTurn ? [new(Z, gate.A), new(Z, gate.B)] : [];
        Gate[] flip = rest < 0 ? [new(X, gate.A)] : [];
        return [.. halfTurn, .. flip, gate with { Angle = Math.Abs(rest) }, .. flip];
    }

    /// <summary>Between two CX gates, Z on the target is ZZ, and X on the control is XX.</summary>
    private static Gate[] InCx(Gate gate, Gate? merged)
    {
        (int a, int b) = (gate.A, gate.B);
        var cx = new Gate(Cx, a, b);
        var reversed = new Gate(Cx, b, a);
        Gate RxOnControl(Gate source) => source with { Kind = Rx, A = a, B = -1 };
        Gate RzOnTarget(Gate source) => source with { Kind = Rz, A = b, B = -1 };
        return (gate.Kind, merged) switch
        {
            (Rzz, null) => [cx, RzOnTarget(gate), cx],
            (Rzz, not null) => [cx, RzOnTarget(gate), reversed, cx],
            (Rxx, null) => [cx, RxOnControl(gate), cx],
            (Rxx, { } yy) => WithYAsZ(a, b, [cx, RxOnControl(gate), RzOnTarget(yy), cx]),
            (Ryy, _) => WithYAsZ(a, b, [cx, RzOnTarget(gate), cx]),
            (Swap, _) => [cx, reversed, cx],
            (Cz, _) => [new(H, b), cx, new(H, b)],
            (Cy, _) => [new(Sdg, b), cx, new(S, b)],
            (Ccx, _) => WithoutToffoli(gate),
            (Cx or H or X or Y or Z or S or Sdg or T or Tdg or Sx or Rx or Ry or Rz, _) => [gate],
        };
    }

    /// <summary>A swap is a quarter turn about each of XX, YY and ZZ, so a ZZ gate before it is free.</summary>
    private static IEnumerable<Gate> InRzz(Gate gate, Gate? merged)
    {
        (int a, int b) = (gate.A, gate.B);
        var quarterTurn = new Gate(Rzz, a, b, angle: QuarterTurn);
        Gate Zz(Gate source) => source with { Kind = Rzz, A = a, B = b };
        Gate[] Xx(Gate source) => [new(H, a), new(H, b), Zz(source), new(H, a), new(H, b)];
        Gate[] Yy(Gate source) => WithYAsZ(a, b, [Zz(source)]);
        return (gate.Kind, merged) switch
        {
            (Rzz, null) => [gate],
            (Rzz, not null) or (Swap, _) =>
                [Zz(gate with { Angle = gate.Angle + QuarterTurn }), .. Xx(quarterTurn), .. Yy(quarterTurn)],
            (Rxx, null) => Xx(gate),
            (Rxx, { } yy) => [.. Xx(gate), .. Yy(yy)],
            (Ryy, _) => Yy(gate),
            (Cz, _) => CzAsRzz(gate),
            (Cx or Cy or Ccx, _) => InCx(gate, null).SelectMany(CxAsCz).SelectMany(CzAsRzz),
            (H or X or Y or Z or S or Sdg or T or Tdg or Sx or Rx or Ry or Rz, _) => [gate],
        };
    }

    /// <summary>A quarter turn about X makes ZZ act as YY, and leaves XX alone.</summary>
    private static Gate[] WithYAsZ(int a, int b, Gate[] inner) =>
        [
            new(Rx, a, angle: QuarterTurn), new(Rx, b, angle: QuarterTurn),
            .. inner,
            new(Rx, a, angle: -QuarterTurn), new(Rx, b, angle: -QuarterTurn),
        ];

    private static Gate[] CxAsCz(Gate gate) =>
        gate.Kind == Cx ? [new(H, gate.B), new(Cz, gate.A, gate.B), new(H, gate.B)] : [gate];

    private static Gate[] CzAsRzz(Gate gate) =>
        gate.Kind == Cz ? [new(S, gate.A), new(S, gate.B), new(Rzz, gate.A, gate.B, angle: -QuarterTurn)] : [gate];
}
