// The modified Bessel functions of the second kind, to 2·10⁻⁷, by Abramowitz and Stegun's polynomials 9.8.1 to 9.8.8.

const I0 = [1, 3.5156229, 3.0899424, 1.2067492, 0.2659732, 0.0360768, 0.0045813]
const I1 = [0.5, 0.87890594, 0.51498869, 0.15084934, 0.02658733, 0.00301532, 0.00032411]
const K0_NEAR = [-0.57721566, 0.4227842, 0.23069756, 0.0348859, 0.00262698, 0.0001075, 0.0000074]
const K1_NEAR = [1, 0.15443144, -0.67278579, -0.18156897, -0.01919402, -0.00110404, -0.00004686]
const K0_FAR = [1.25331414, -0.07832358, 0.02189568, -0.01062446, 0.00587872, -0.0025154, 0.00053208]
const K1_FAR = [1.25331414, 0.23498619, -0.0365562, 0.01504268, -0.00780353, 0.00325614, -0.00068245]

const polynomial = (c: number[], t: number): number =>
  c[0] + t * (c[1] + t * (c[2] + t * (c[3] + t * (c[4] + t * (c[5] + t * c[6])))))

export const besselK0 = (x: number): number =>
  x > 2
    ? (polynomial(K0_FAR, 2 / x) * Math.exp(-x)) / Math.sqrt(x)
    : polynomial(K0_NEAR, (x * x) / 4) - Math.log(x / 2) * polynomial(I0, (x * x) / 3.75 / 3.75)

export const besselK1 = (x: number): number =>
  x > 2
    ? (polynomial(K1_FAR, 2 / x) * Math.exp(-x)) / Math.sqrt(x)
    : polynomial(K1_NEAR, (x * x) / 4) / x + x * Math.log(x / 2) * polynomial(I1, (x * x) / 3.75 / 3.75)

/** K₁/K₀, also where both underflow. */
export const besselRatio = (x: number): number =>
  x > 2 ? polynomial(K1_FAR, 2 / x) / polynomial(K0_FAR, 2 / x) : besselK1(x) / besselK0(x)
