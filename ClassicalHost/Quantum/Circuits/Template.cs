using System.Buffers;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// A compiled circuit whose real-valued inputs are still open. The compiler emits the arithmetic that leads from the inputs
/// to each angle, and binding replays it.
/// </summary>
/// <param name="Shape">The gates, without their angles.</param>
/// <param name="Steps">The arithmetic. A step refers to earlier steps by index.</param>
/// <param name="AngleSteps">For each gate, the step that gives its angle, or −1.</param>
internal sealed record Template(GateList Shape, Template.Step[] Steps, int[] AngleSteps)
{
    // In place of a parameter's number: a value depends on none of them, or on more than one.
    private const int None = -1;
    private const int Several = -2;

    public enum Operation
    {
        Constant,
        Input,
        Add,
        Subtract,
        Multiply,
        Divide,
        Sqrt,
        Sin,
        Cos,
        ArcSin,
        ArcCos,
    }

    public GateList Bind(double[] inputs) => Bind(inputs, 0)!;

    /// <summary>
    /// Binds the inputs, and gives each gate its slope by the first <paramref name="parameters"/> of them. Returns null if some
    /// angle depends on more than one of those.
    /// </summary>
    public GateList? Bind(double[] inputs, int parameters)
    {
        // A tuner binds thousands of times, so the steps' values go into borrowed memory.
        Dual[] values = ArrayPool<Dual>.Shared.Rent(Steps.Length);
        try
        {
            Replay(inputs, parameters, values);
            return WithAngles(values);
        }
        finally
        {
            ArrayPool<Dual>.Shared.Return(values);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Dual Apply(Operation operation, Dual x, Dual y)
    {
        double a = x.Value;
        double b = y.Value;
        (double value, double rate) = operation switch
        {
            Operation.Add => (a + b, x.Rate + y.Rate),
            Operation.Subtract => (a - b, x.Rate - y.Rate),
            Operation.Multiply => (a * b, x.Rate * b + a * y.Rate),
            Operation.Divide => (a / b, (x.Rate * b - a * y.Rate) / (b * b)),
            Operation.Sqrt => (Math.Sqrt(a), x.Rate / (2 * Math.Sqrt(a))),
            Operation.Sin => (Math.Sin(a), x.Rate * Math.Cos(a)),
            Operation.Cos => (Math.Cos(a), -x.Rate * Math.Sin(a)),
            Operation.ArcSin => (Math.Asin(a), x.Rate / Math.Sqrt(1 - a * a)),
            Operation.ArcCos => (Math.Acos(a), -x.Rate / Math.Sqrt(1 - a * a)),
            Operation.Constant or Operation.Input => throw new ArgumentException("It has no operands.", nameof(operation)),
        };
        int parameter = JointParameter(x.Parameter, y.Parameter);
        return new Dual(value, parameter == None ? 0 : rate, parameter);
    }

    private static int JointParameter(int one, int other)
    {
        if (one == None)
        {
            return other;
        }

        return other == None || other == one ? one : Several;
    }

    /// <summary>Writes the value of each step, with its derivative by forward-mode automatic differentiation.</summary>
    private void Replay(double[] inputs, int parameters, Dual[] values)
    {
        for (int k = 0; k < Steps.Length; k++)
        {
            (Operation operation, int left, int right, double constant) = Steps[k];
            if (operation == Operation.Constant)
            {
                values[k] = new Dual(constant, 0, None);
            }
            else if (operation == Operation.Input)
            {
                values[k] = left < parameters ? new Dual(inputs[left], 1, left) : new Dual(inputs[left], 0, None);
            }
            else
            {
                values[k] = Apply(operation, values[left], values[right]);
            }
        }
    }

    private GateList? WithAngles(Dual[] values)
    {
        Gate[] gates = GC.AllocateUninitializedArray<Gate>(Shape.Gates.Length);
        Shape.Gates.CopyTo(gates, 0);
        for (int k = 0; k < gates.Length; k++)
        {
            if (AngleSteps[k] < 0)
            {
                continue;
            }

            (double angle, double rate, int parameter) = values[AngleSteps[k]];
            if (parameter == Several)
            {
                return null;
            }

            if (!double.IsFinite(angle))
            {
                throw new InputException($"the Q# gives its {gates[k].Kind} on qubit {gates[k].A} the angle {angle.Text()}");
            }

            Slope slope = parameter == None ? default : new Slope(parameter, rate);
            gates[k] = Shape.Gates[k] with { Angle = angle, Slope = slope };
        }

        return Shape with { Gates = gates };
    }

    /// <summary>An input keeps its number in Left. A function of one argument has it in both Left and Right.</summary>
    public readonly record struct Step(Operation Operation, int Left, int Right, double Constant = 0);

    /// <summary>A value and its derivative by the parameter that it depends on.</summary>
    private readonly record struct Dual(double Value, double Rate, int Parameter);
}
