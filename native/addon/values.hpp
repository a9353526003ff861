// Between JavaScript's values and ours.
#pragma once

#include <napi.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "common/require.hpp"

namespace sortie::addon {

inline Napi::Value field(Napi::Value object, const char* name) {
  if (!object.IsObject()) throw std::invalid_argument(std::string(name) + " is missing");
  return object.As<Napi::Object>().Get(name);
}

inline double number(Napi::Value object, const char* name) {
  const Napi::Value value = field(object, name);
  if (!value.IsNumber() || std::isnan(value.As<Napi::Number>().DoubleValue())) {
    throw std::invalid_argument(std::string(name) + " is not a number");
  }
  return value.As<Napi::Number>().DoubleValue();
}

inline std::int64_t clamped(Napi::Value object, const char* name, double low, double high) {
  return static_cast<std::int64_t>(std::clamp(number(object, name), low, high));
}

inline int index(Napi::Value object, const char* name) {
  return static_cast<int>(clamped(object, name, -1, INT32_MAX));
}

inline std::string text(Napi::Value object, const char* name) {
  return field(object, name).ToString();
}

template <class T>
std::vector<T> typed_array(Napi::Value value, napi_typedarray_type type) {
  require(value.IsTypedArray() && value.As<Napi::TypedArray>().TypedArrayType() == type,
          "an array is missing or of the wrong type");
  const auto array = value.As<Napi::TypedArrayOf<T>>();
  return {array.Data(), array.Data() + array.ElementLength()};
}

inline std::vector<int> nodes_from(Napi::Value value) {
  return typed_array<int>(value, napi_int32_array);
}

inline std::vector<double> numbers(Napi::Value object, const char* name) {
  return typed_array<double>(field(object, name), napi_float64_array);
}

template <class Read>
auto list(Napi::Value value, Read read) {
  require(value.IsArray(), "a list is missing");
  const auto array = value.As<Napi::Array>();
  std::vector<decltype(read(value))> items;
  for (std::uint32_t i = 0; i < array.Length(); ++i) items.push_back(read(array.Get(i)));
  return items;
}

inline int threads(Napi::Value object) {
  constexpr double kMostThreads = 256;
  return static_cast<int>(clamped(object, "threads", 1, kMostThreads));
}

inline Napi::Value to_js(Napi::Env env, const std::vector<int>& nodes) {
  auto array = Napi::Int32Array::New(env, nodes.size());
  std::copy(nodes.begin(), nodes.end(), array.Data());
  return array;
}

inline Napi::Value to_js(Napi::Env env, const std::vector<std::vector<int>>& routes) {
  auto array = Napi::Array::New(env, routes.size());
  for (std::uint32_t i = 0; i < routes.size(); ++i) array.Set(i, to_js(env, routes[i]));
  return array;
}

inline Napi::Value to_js(Napi::Env env, const std::vector<double>& numbers) {
  auto array = Napi::Float64Array::New(env, numbers.size());
  std::copy(numbers.begin(), numbers.end(), array.Data());
  return array;
}

// A C++ exception that reached Node would end the process.
template <class Call>
Napi::Function function(Napi::Env env, Call respond) {
  return Napi::Function::New(env, [respond](const Napi::CallbackInfo& call) -> Napi::Value {
    try {
      return respond(call);
    } catch (const Napi::Error&) {
      throw;
    } catch (const std::exception& error) {
      throw Napi::TypeError::New(call.Env(), error.what());
    }
  });
}

}  // namespace sortie::addon
